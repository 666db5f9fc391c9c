@echo off
rem Installs or upgrades xlthreads for this user. The work is in xlthreads\windows\installer.py.
setlocal
pushd "%~dp0"
set STATUS=1
if not exist xlthreads\windows\installer.py goto unpack

rem tomllib came with Python 3.11.
set PYTHON=py -3
%PYTHON% -c "import tomllib" 2>nul
if "%ERRORLEVEL%"=="0" goto install
set PYTHON=python
%PYTHON% -c "import tomllib" 2>nul
if "%ERRORLEVEL%"=="0" goto install
echo xlthreads needs Python 3.11 or later; get it from python.org/downloads, and run this again.
goto end

:unpack
echo Unpack the whole ZIP file first, and then double-click install.cmd in its folder.
goto end

:install
%PYTHON% -B -E -m xlthreads.windows.installer
set STATUS=%ERRORLEVEL%

:end
popd
pause
exit /b %STATUS%

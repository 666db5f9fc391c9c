"""Each rule decides its own example, and the reader's tables agree with each other."""

import tomllib

import pytest

from tests.support import ROOT
from xlthreads import find_thread
from xlthreads.bom.record import notes
from xlthreads.callouts import CaseType, Cue, decide, reading, sentences
from xlthreads.callouts.forms.result import Callout, CalloutStyle
from xlthreads.callouts.rules import DOUBTS, LOOKALIKES, REASONS


def each_of(rules):
    all_rules = dict.fromkeys(rule for listed in rules.by_style.values() for rule in listed)
    with_examples = [rule for rule in all_rules if rule.example]
    return pytest.mark.parametrize("rule", with_examples, ids=lambda rule: rule.judge.__name__)


@pytest.fixture
def without(monkeypatch):
    """The finding for a rule's example with the rule, and with it taken out of its list."""

    def without(rules, rule):
        usual = decide([reading.read(rule.example)])
        for style, listed in list(rules.by_style.items()):
            monkeypatch.setitem(rules.by_style, style, [other for other in listed if other != rule])
        reading.callouts_in.cache_clear()
        return usual, decide([reading.read(rule.example)])

    yield without
    reading.callouts_in.cache_clear()


@each_of(REASONS)
def test_a_reason_alone_gives_its_example_a_number(rule, without):
    usual, otherwise = without(REASONS, rule)
    assert usual.thread and usual.reason and not otherwise.thread


@each_of(DOUBTS)
def test_a_doubt_sends_its_example_for_review(rule, without):
    if rule.judge.__name__ in ("no_letter", "dashed_fraction", "lacking_family"):
        assert find_thread(rule.example).status == "review"  # their forms have no thread at all
    else:
        usual, otherwise = without(DOUBTS, rule)
        assert usual.status == "review" and otherwise.kind != usual.kind


@each_of(LOOKALIKES)
def test_a_lookalike_is_dropped(rule, without):
    usual, otherwise = without(LOOKALIKES, rule)
    assert not usual.thread and otherwise != usual


def test_a_form_must_say_how_it_is_written_and_some_rule_is_about_that():
    with pytest.raises(TypeError):
        Callout.of("M8")
    # The doubt about a decimal comma is about all of them, and so does not count.
    judged_styles = {
        style for style in CalloutStyle if LOOKALIKES.by_style[style] or DOUBTS.by_style[style][1:]
    }
    assert set(CalloutStyle) - judged_styles == {CalloutStyle.UNMISTAKABLE}


def test_the_cues_are_the_sections_of_their_table_and_then_those_without_words():
    table = tomllib.loads((ROOT / "xlthreads/callouts/cues.toml").read_text(encoding="utf-8"))
    cues = list(Cue)
    assert set(cues[: cues.index(Cue.FASTENER_STANDARD)]) == set(table)


def test_every_kind_has_one_sentence():
    assert sorted([*sentences.REASONS, *sentences.DOUBTS, *sentences.REMARKS]) == sorted(CaseType)


@pytest.mark.parametrize(
    ("text", "kind", "word"),
    [
        ("Bolt M12 Fine", CaseType.FINE_WITHOUT_PITCH, "Fine"),
        ("Näherungsschalter M12", CaseType.OFTEN_FINE, "Näherungsschalter"),
        ("dowel pin M6x20", CaseType.PLAIN_DIAMETER, "dowel"),
        ("plug DIN 906 M10x1", CaseType.METRIC_TAPER, "DIN 906"),
        ("3/8-16 lead screw", CaseType.MAY_BE_ACME, "lead screw"),
        ("Гайка М8", CaseType.NAMED_PART, "Гайка"),
        ("不锈钢六角螺母M8", CaseType.NAMED_PART, "螺母"),
        ("part ISO 4762 M8", CaseType.PRODUCT_STANDARD, "ISO 4762"),
    ],
)
def test_a_finding_has_its_kind_and_the_word_as_it_is_written(text, kind, word):
    finding = find_thread(text)
    assert (finding.kind, finding.case.word) == (kind, word)
    assert finding.thread or finding.note.endswith(f"The cause is the word '{word}'.")
    assert finding.thread or notes.is_written_by_fill(f"Review: {finding.note}")

"""The deciding packages' results in words, as the edge of the program gives them."""

from onboard.advice import first
from onboard.passage import outlook, planner
from onboard.words.views import advice_in_words, plan_in_words


def first_advice(*given):
    advice = first.first_advice(*given)
    return advice and advice_in_words(advice)


def plan_passage(*given, **options):
    return plan_in_words(planner.plan_passage(*given, **options))


def look_ahead(*given):
    return plan_in_words(outlook.look_ahead(*given))

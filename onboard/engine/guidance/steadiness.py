"""How long she has kept one course and speed."""

from dataclasses import dataclass

from onboard.advice.course import Course


@dataclass
class Steadiness:
    course: Course | None = None
    """The course that she has kept since `since`."""
    since: float = 0.0

    def follow(self, time: float, own: Course) -> None:
        if self.course is None or not own.near(self.course):
            self.course, self.since = own, time

    def lasted(self, time: float) -> float:
        """Return the seconds for which she has been steady."""
        return 0.0 if self.course is None else time - self.since

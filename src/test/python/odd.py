"""A selector that takes any option, so that a policy can have any name."""

import poolsweep


@poolsweep.selector("odd")
def odd(request: poolsweep.Request) -> list[list[int]]:
    return [list(range(first, request.population, 4)) for first in range(4)]


poolsweep.serve()

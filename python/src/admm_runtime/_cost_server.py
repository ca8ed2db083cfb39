"""Answers the program's calls to costs that are written in Python."""

import contextlib
import hashlib
import inspect
import json
import operator
import os
import sys
import traceback
from collections.abc import Callable
from typing import Any

import numpy as np

from ._pipe import PROTOCOL, Message, encode

METHODS = ("prox", "gradient", "hessian")


def methods_of(cost: object) -> list[str]:
    methods = [name for name in METHODS if callable(getattr(cost, name, None))]
    if not (callable(getattr(cost, "value", None)) and {"prox", "gradient"} & set(methods)):
        raise TypeError(
            f"A {type(cost).__name__} is not a cost. A cost has value(x), and either prox(anchor, penalty) or"
            " gradient(x), perhaps with hessian(x)."
        )
    return methods


def dimension_of(cost: object) -> int | None:
    dimension = getattr(cost, "dimension", None)
    return None if dimension is None else operator.index(dimension() if callable(dimension) else dimension)


class CostServer:
    def __init__(self, make: Callable[..., object], dimension: int | None = None) -> None:
        """`make` takes the cost's keys in the job. `dimension` is for costs that do not tell theirs."""
        self._make = make
        self._dimension = dimension
        self._costs: dict[int, Any] = {}
        self._fault: Exception | None = None

    def answer(self, call: Message) -> Message:
        try:
            outcome = {"value": self._compute(call)}
        except Exception as fault:
            outcome = {"error": traceback.format_exc()}
            if self._fault is None:
                self._fault = fault
                if sys.version_info >= (3, 11):
                    fault.add_note(f"In {call['method']} of the cost of agent {call['agent']}, counting from 1.")
        return {"type": "answer", "id": call["id"], **outcome}

    def raise_fault(self) -> None:
        """Raises the first exception of a cost again, with its traceback."""
        if self._fault is not None:
            raise self._fault

    def _compute(self, call: Message) -> object:
        method = call["method"]
        if method == "create":
            return self._create(call["agent"], call["parameters"])
        cost = self._costs[call["agent"]]
        if method == "prox":
            answer = cost.prox(np.array(call["anchor"], dtype=float), float(call["penalty"]))
        else:
            answer = getattr(cost, method)(np.array(call["x"], dtype=float))
        numbers = np.asarray(answer.toarray() if hasattr(answer, "toarray") else answer)
        if numbers.dtype.kind not in "fiu" or (method == "value" and numbers.size != 1):
            wanted = "a real number" if method == "value" else "real numbers"
            raise TypeError(f"{method} must return {wanted}, but returned {type(answer).__name__} {numbers.shape}.")
        shaped = (
            numbers.reshape(())
            if method == "value"
            else np.atleast_2d(numbers)
            if method == "hessian"
            else numbers.ravel()
        )
        return _for_json(shaped.astype(float))

    def _create(self, agent: int, parameters: dict[str, object]) -> Message:
        cost = self._make(**{key.replace("-", "_"): value for key, value in parameters.items()})
        methods = methods_of(cost)
        own = dimension_of(cost)
        dimension = self._dimension if own is None else own
        if dimension is None:
            raise TypeError(f"A {type(cost).__name__} needs the attribute dimension, its number of unknowns.")
        self._costs[agent] = cost
        return {"dimension": dimension, "methods": methods, "digest": _digest(type(cost))}


def _for_json(numbers: np.ndarray[Any, Any]) -> object:
    """JSON has no numbers that are not finite, so those go as words."""
    if np.isfinite(numbers).all():
        return numbers.tolist()
    return [_for_json(part) for part in numbers] if numbers.ndim else json.dumps(float(numbers))


def _digest(kind: type) -> str:
    """Lets a resumed run notice that a cost's file has changed. A class in a notebook has no file."""
    with contextlib.suppress(OSError, TypeError), open(inspect.getfile(kind), "rb") as source:
        return hashlib.sha256(source.read()).hexdigest()
    return kind.__qualname__


def serve(make: Callable[..., object]) -> None:
    """Holds the costs of type `process` for `admm run` or `admm node`, which starts this script by `--cost-process`.

    `make` is called once for each of the node's agents, with the cost's keys in the job as keyword arguments.
    """
    server = CostServer(make)
    # What the costs or their libraries print must not come between the answers.
    with os.fdopen(os.dup(1), "wb") as answers, contextlib.suppress(BrokenPipeError):
        os.dup2(2, 1)
        for line in sys.stdin.buffer:
            message = json.loads(line)
            if message["type"] == "hello" and message["protocol"] != PROTOCOL:
                sys.exit(
                    f"admm speaks version {message['protocol']} of the pipe protocol, and this package {PROTOCOL}."
                )
            if message["type"] == "call":
                answers.write(encode(server.answer(message)))
                answers.flush()

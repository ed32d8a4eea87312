"""Unfolded gradient ascent: each layer learns how far to follow the gradient, its sign and the previous step."""

from typing import Any

import beambench as bb
import torch
from torch import Tensor


def network(h: Tensor, gains: Tensor, problem: Any) -> Tensor:
    """The analog precoders [..., Nt, NRF] for h [..., K, Nr, Nt], after one layer for each row of gains."""
    rows = h.flatten(-3, -2)
    phases = torch.linalg.eigh(rows.mH @ rows).eigenvectors[..., -problem.rf_chains :].angle().requires_grad_()
    step = torch.zeros_like(phases)
    for along, by_sign, momentum in gains:
        scores = bb.score(h, torch.exp(1j * phases), problem, seen=h)
        (gradient,) = torch.autograd.grad(scores.sum(), phases, create_graph=gains.requires_grad)
        gradient = gradient / (gradient.square().mean(-2, keepdim=True) + 1e-20).sqrt()
        step = along * gradient + by_sign * torch.tanh(3 * gradient) + momentum * step
        phases = phases + step
    return torch.exp(1j * phases)


def train(channels: Any, problem: Any) -> dict[str, Tensor]:
    stride = max(1, channels.shape[1] // 16)  # About 16 subcarriers stand for the band.
    h, seen = (torch.from_numpy(one[:, stride // 2 :: stride]).cfloat() for one in (channels, problem.seen))
    gains = torch.tensor([[0.1, 0.0, 0.3]] * problem.training["layers"], requires_grad=True)
    optimiser = torch.optim.Adam([gains], lr=problem.training["learning_rate"])
    for _ in range(problem.training["epochs"]):
        for batch in torch.randperm(len(h)).split(32):
            loss = -bb.score(h[batch], network(seen[batch], gains, problem), problem, seen[batch]).mean()
            optimiser.zero_grad()
            loss.backward()
            torch.nn.utils.clip_grad_norm_([gains], 1.0)
            optimiser.step()
            problem.log("loss", loss)
    return {"gains": gains}


def design(h: Any, problem: Any) -> Tensor:
    return network(torch.from_numpy(h).cfloat(), torch.from_numpy(problem.weights["gains"]), problem)

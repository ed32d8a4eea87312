"""A small graph network in PyTorch, which trains on whatever task it is given.

Each phase shifter holds a few complex features. A layer sends them through the channel to every receive antenna and
subcarrier, weighs what arrives there, and sends it back. All weights are shared, so reordering the antennas reorders
the precoder's rows and changes nothing else. The network knows nothing of the array's shape, and fits any size.
"""

import copy
from typing import Any

import beambench as bb
import torch
from numpy.typing import NDArray
from torch import Tensor, nn


def perceptron(inputs: int, hidden: int, outputs: int) -> Any:
    return nn.Sequential(nn.Linear(inputs, hidden), nn.SiLU(), nn.Linear(hidden, outputs))


def power(x: Tensor) -> Tensor:
    return x.real.square() + x.imag.square()


def normalised(x: Tensor, *axes: int) -> Tensor:
    """Scales x to a mean |x|² of 1 over the axes."""
    return x * (power(x).mean(axes, keepdim=True) + 1e-12).rsqrt()


def start(h: Tensor, chains: int) -> Tensor:
    """The band's strongest directions [n, Nt, NRF], for h [n, K, Nr, Nt].

    An eigenvector's phase is arbitrary. Each is turned to lie nearest to the real axis, with a positive sum.
    """
    rows = h.flatten(1, 2)
    vectors = torch.linalg.eigh(rows.mH @ rows).eigenvectors[..., -chains:]
    vectors = vectors * torch.exp(-0.5j * vectors.square().sum(1, keepdim=True).angle())
    return normalised(torch.where(vectors.real.sum(1, keepdim=True) < 0, -vectors, vectors), 1)


def layer(nets: Any, h: Tensor, x: Tensor) -> Tensor:
    """Updates the features x [n, Nt, NRF, C], for h [n, K, Nr, Nt]. A mean is what a node hears of its neighbours."""
    rows = h.flatten(1, 2)
    arrived = (rows @ x.flatten(2)).reshape(*h.shape[:3], *x.shape[2:])  # [n, K, Nr, NRF, C]
    # What one chain delivers, the others need not: take out the part of each that is along the others.
    products = (arrived.conj().unsqueeze(4) * arrived.unsqueeze(3)).sum(2, keepdim=True)
    powers = power(arrived)
    shared = (arrived.unsqueeze(4) * products / (1 + powers.sum(2, keepdim=True)).unsqueeze(4)).sum(3) - arrived
    level = powers.log1p()
    around = [level.mean(axis, keepdim=True).expand_as(level) for axis in (1, 2, 3)]
    own, other = nets["receiver"](torch.cat([level, *around], -1)).sigmoid().chunk(2, -1)
    answers = (own * arrived - other * shared).flatten(1, 2).flatten(2)
    back = normalised((rows.mH @ answers).reshape(x.shape), 1)
    features = torch.view_as_real(torch.cat([x, back], -1)).flatten(3)
    change = nets["shifter"](features) + nets["direct"](features)
    return normalised(x + back + torch.view_as_complex(change.unflatten(-1, (-1, 2))), 1)


def build(settings: dict[str, Any]) -> Any:
    width = settings["width"]
    return nn.ModuleList(
        nn.ModuleDict(
            {
                "receiver": perceptron(4 * width, 4 * width, 2 * width),
                "shifter": perceptron(4 * width, 8 * width, 2 * width),
                "direct": nn.Linear(4 * width, 2 * width, bias=False),
            }
        )
        for _ in range(settings["layers"])
    )


def network(layers: Any, h: Tensor, first: Tensor) -> Tensor:
    """The analog precoders [n, Nt, NRF], for h [n, K, Nr, Nt] and its start."""
    h = normalised(h, 1, 2, 3) / h.shape[3] ** 0.5
    x = first[..., None].expand(-1, -1, -1, layers[0]["direct"].out_features // 2)
    for nets in layers:
        x = layer(nets, h, x)
    return torch.exp(1j * x.sum(-1).angle())


def tensors(channels: Any, seen: Any, chains: int) -> tuple[Tensor, Tensor, Tensor]:
    h, estimates = (torch.from_numpy(one).to(torch.complex64) for one in (channels, seen))
    return h, estimates, start(estimates, chains)


def train(channels: NDArray[Any], problem: Any) -> Any:
    settings = problem.training
    layers = build(settings)
    h, seen, first = tensors(channels, problem.seen, problem.rf_chains)
    held_out = tensors(problem.validation.channels, problem.validation.seen, problem.rf_chains)

    def mean_score(h: Tensor, seen: Tensor, first: Tensor) -> Any:
        return bb.score(h, network(layers, seen, first), problem, seen).mean()

    optimiser = torch.optim.Adam(layers.parameters(), settings["learning_rate"])
    schedule = torch.optim.lr_scheduler.CosineAnnealingLR(optimiser, settings["epochs"])
    best, kept = -1.0, layers.state_dict()
    for _ in range(settings["epochs"]):
        for batch in torch.randperm(len(h)).split(32):
            optimiser.zero_grad()
            (-mean_score(h[batch], seen[batch], first[batch])).backward()
            nn.utils.clip_grad_norm_(layers.parameters(), 1.0)
            optimiser.step()
        schedule.step()
        with torch.no_grad():
            validated = float(mean_score(*held_out))
        problem.log("validation_se", validated)
        if validated > best:
            best, kept = validated, copy.deepcopy(layers.state_dict())
    return kept


def design(h: NDArray[Any], problem: Any) -> Tensor:
    layers = build(problem.training)
    layers.load_state_dict({name: torch.from_numpy(one) for name, one in problem.weights.items()})
    one = torch.from_numpy(h).to(torch.complex64)[None]
    return network(layers, one, start(one, problem.rf_chains))[0]

"""gssnn's networks in ordinary PyTorch, for the benchmark.

Reads a contest (see contest.ts) from the folder given, trains on one core from the same weights and
in the same order as gssnn, and prints the result as JSON.
"""

import json
import re
import resource
import sys
import time
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F
from raven_models import RAVEN_MODELS
from torch import nn

INFERENCE_BATCH = {"paper": 16, "grounded": 256, "relational": 64}
FLOOR = 0.05
RISE = 0.2


class Weights:
    """Builds layers from gssnn's weights, whose matrices are [inputs, outputs], channels last."""

    def __init__(self, folder, shapes, masks):
        values = torch.from_numpy(np.fromfile(folder / "weights", np.float32))
        parts = values.split([int(np.prod(shape)) for shape in shapes.values()])
        self.named = {name: part.view(shapes[name]) for name, part in zip(shapes, parts)}
        self.masks = [torch.tensor(mask) for mask in masks]

    def fill(self, layer, weight, bias):
        layer.weight = nn.Parameter(weight.contiguous().clone())
        layer.bias = None if bias is None else nn.Parameter(bias.contiguous().clone())
        return layer

    def linear(self, *names):
        weight = torch.cat([self.named[f"{name}.weight"] for name in names], 1)
        return self.fill(nn.Linear(*weight.shape), weight.T, self.named.get(f"{names[0]}.bias"))

    def convolution(self, name, side, **options):
        matrix = self.named[f"{name}.weight"]
        weight = matrix.view(side, side, -1, matrix.shape[1]).permute(3, 2, 0, 1)
        layer = nn.Conv2d(weight.shape[1], weight.shape[0], side, **options)
        return self.fill(layer, weight, self.named.get(f"{name}.bias"))

    def norm(self, name, side=None):
        pair = [self.named[f"{name}.{part}"] for part in ("gain", "bias")]
        if side:
            pair = [x.view(side, side, -1).permute(2, 0, 1) for x in pair]
        return self.fill(nn.LayerNorm(pair[0].shape), *pair)


class Transformer(nn.Module):
    def __init__(self, w, name, heads):
        super().__init__()
        self.heads = heads
        self.norm = w.norm(f"{name}.attentionNorm")
        self.qkv = w.linear(f"{name}.query", f"{name}.key", f"{name}.value")
        self.merge = w.linear(f"{name}.merge")
        self.mlp = nn.Sequential(
            w.norm(f"{name}.mlpNorm"), w.linear(f"{name}.in"), nn.GELU(), w.linear(f"{name}.out")
        )

    def forward(self, x):
        q, k, v = self.qkv(self.norm(x)).unflatten(2, (3, self.heads, -1)).permute(2, 0, 3, 1, 4)
        attention = (q @ k.transpose(2, 3) * q.shape[3] ** -0.5).softmax(3)
        x = x + self.merge((attention @ v).transpose(1, 2).flatten(2))
        return x + self.mlp(x)


class Paper(nn.Module):
    def __init__(self, w, contest):
        super().__init__()
        settings = contest["settings"]["paper"]
        patch, quarter = settings["patch"], settings["channels"] // 4
        side = contest["side"] // patch
        self.patch = w.convolution("patch", patch, stride=patch)
        self.residuals = nn.ModuleList(
            nn.Sequential(
                w.convolution(f"residual{i}.spatial", 3, padding=1),
                w.norm(f"residual{i}.norm", side),
                w.convolution(f"residual{i}.in", 1),
                nn.GELU(),
                w.convolution(f"residual{i}.out", 1),
            )
            for i in range(settings["residualBlocks"])
        )
        frequencies = 10000 ** (-torch.arange(quarter) / (quarter - 1))
        token = torch.arange(side * side)[:, None]
        x, y = token % side * frequencies, token.div(side, rounding_mode="floor") * frequencies
        self.embedding = torch.cat([x.sin(), x.cos(), y.sin(), y.cos()], 1)
        blocks = range(settings["transformerBlocks"])
        self.transformers = nn.Sequential(
            *(Transformer(w, f"transformer{i}", settings["heads"]) for i in blocks)
        )
        self.output = w.linear("encoded")

    @staticmethod
    def stem(images, _):
        return images[:, None] / 127.5 - 1

    def forward(self, x):
        x = self.patch(x)
        for residual in self.residuals:
            x = x + residual(x)
        x = x.flatten(2).transpose(1, 2) + self.embedding
        return self.output(self.transformers(x).mean(1))


class Grounded(nn.Module):
    def __init__(self, w, contest):
        super().__init__()
        self.first, self.second = torch.tensor(contest["pairs"]).T
        self.slope = nn.Parameter(w.named["response.slope"].clone())
        self.offset = nn.Parameter(w.named["response.offset"].clone())
        self.comparisons_mean = w.named["comparisons.mean"]
        self.contents_mean = w.named["contents.mean"]
        self.contents, self.message, self.view, self.readout = (
            w.linear(name) for name in ("contents", "message", "view", "readout")
        )

    @staticmethod
    def stem(images, contest):
        """[images, regions, views, bins]"""
        bins, cells = (contest["settings"]["grounded"][key] for key in ("bins", "cells"))
        regions = []
        for box in contest["regions"]:
            crop = images.narrow(1, box["top"], box["height"]).narrow(2, box["left"], box["width"])
            one_hot = F.one_hot(crop.long() * bins >> 8, bins).permute(0, 3, 1, 2).float()
            shares = F.adaptive_avg_pool2d(one_hot, cells).flatten(2).transpose(1, 2)
            regions.append(torch.cat([shares.mean(1, keepdim=True), shares], 1))
        return torch.log1p(100 * torch.stack(regions, 1)) / np.log(101)

    def forward(self, x):
        # [batch, regions, views, channels, bins]
        h = (x[:, :, :, None] * self.slope + self.offset).relu().tanh()
        u, v = h.index_select(1, self.first), h.index_select(1, self.second)
        comparisons = torch.cat([(u - v).abs().sum(4), (u * v).sum(4)], 3) - self.comparisons_mean
        messages = self.message(comparisons).relu()
        views = self.view(torch.cat([messages.mean(1), messages.amax(1)], 2)).relu()
        pooled = torch.cat([views[:, 0], views[:, 1:].amax(1)], 1)
        contents = h[:, :, 0].mean(1).flatten(1) - self.contents_mean
        return self.contents(0.25 * contents) + self.readout(pooled)


class Messages(nn.Module):
    def __init__(self, w, name, relation):
        super().__init__()
        self.groups = torch.tensor(relation)

        def own(part):
            return nn.Parameter(w.named[f"{name}.{part}"].clone())

        def layer(weight, bias=None):
            weight = w.named[f"{name}.{weight}"]
            return w.fill(nn.Linear(*weight.T.shape), weight, bias and own(bias)[:, 0].detach())

        self.start, self.forms = own("start"), own("forms")
        self.all_channels, self.some_channels = own("all.channels"), own("some.channels")
        self.all, self.some = (layer(f"{p}.weight", f"{p}.bias") for p in ("all", "some"))
        self.all_readout, self.some_readout = layer("all.readout"), layer("some.readout")

    def forward(self, x):
        """From [matrices, regions, channels] to [matrices, 1]."""
        places, channels = self.groups.shape[1], x.shape[2]
        centred = F.normalize(self.start[1:] - self.start[1:].mean(1, keepdim=True))
        forms = torch.cat([torch.full((1, places), places**-0.5), centred]) + self.forms
        members = x.index_select(1, self.groups.flatten()).unflatten(1, self.groups.shape)
        # [matrices, groups, channels, forms]
        values = F.linear(members.transpose(2, 3), forms)
        sizes = values.abs()
        pooled = torch.cat([sizes.mean(1), (values - values.roll(-1, 1)).abs().mean(1)], 2)
        evidence = self.all((pooled + FLOOR).log()).relu()
        for_all = self.all_readout(self.all_channels[:, 0] @ evidence / channels**0.5)
        means = self.some_channels[:, 0].abs() @ sizes / channels
        return for_all + self.some_readout(self.some((means + FLOOR).log()).relu().amax(1))


class Relational(nn.Module):
    """With the anchored objects encoder, on a choice problem."""

    def __init__(self, w, contest):
        super().__init__()
        self.foci = contest["settings"]["relational"]["foci"]
        self.mean, self.spread = w.named["objects.mean"], w.named["objects.spread"]
        self.contents_mean = w.named["contents.mean"]
        self.traits, self.focus = (
            nn.Sequential(w.linear(f"{name}.first"), nn.ReLU(), w.linear(f"{name}.second"))
            for name in ("traits", "focus")
        )
        self.skip, self.contents = w.linear("traits.skip"), w.linear("contents")
        self.anchors = torch.zeros(self.skip.weight.T.shape)
        self.anchors[:3, 0], self.anchors[3, 1], self.anchors[6, 2] = 1 / 3, 1, 1
        self.gains = torch.tensor([2] * 2 + [0.3] * 15)
        self.messages = nn.ModuleList(
            Messages(w, f"relation{i}", groups) for i, groups in enumerate(contest["relations"])
        )

    @staticmethod
    def stem(objects, _):
        return objects.transpose(1, 2).contiguous()

    def forward(self, objects):
        # [batch, panels, objects, values]
        present, x = objects[..., :1], (objects[..., 1:] - self.mean) / self.spread
        traits = self.traits(x[..., 2:]) + self.skip(x[..., 2:])
        traits = traits + x[..., 2:] @ self.anchors
        shares = self.focus(x * self.gains).sigmoid() * present
        totals = shares.sum(2)
        sums = shares[..., : self.foci].transpose(2, 3) @ traits
        means = sums / (totals[..., : self.foci, None] + 0.01)
        panels = torch.cat([means.flatten(2), totals[..., self.foci :]], 2)
        context = panels[:, None, :8].expand(-1, 8, -1, -1)
        matrices = torch.cat([context, panels[:, 8:, None]], 2).flatten(0, 1)
        logits = self.contents(0.25 * (matrices.mean(1) - self.contents_mean))
        return sum((messages(matrices) for messages in self.messages), logits).view(-1, 8)


def one_cycle(done):
    return done / RISE if done < RISE else (1 + np.cos(np.pi * (done - RISE) / (1 - RISE))) / 2


def train(model, features, labels, contest):
    training = contest["settings"]["training"]
    orders = torch.tensor(contest["orders"])
    batches = [batch for order in orders for batch in order.split(contest["batchSize"])]
    adam = torch.optim.AdamW if training["weightDecay"] else torch.optim.Adam
    optimizer = adam(
        model.parameters(), training["learningRate"], weight_decay=training["weightDecay"]
    )
    plateau = training["schedule"] == "plateau"
    schedulers = torch.optim.lr_scheduler
    if plateau:
        scheduler = schedulers.ReduceLROnPlateau(optimizer, factor=0.5, patience=50, cooldown=15)
    elif training["schedule"] == "one-cycle":
        scheduler = schedulers.LambdaLR(optimizer, lambda i: one_cycle((i + 0.5) / len(batches)))
    elif training["schedule"] == "constant":
        scheduler = schedulers.LambdaLR(optimizer, lambda _: 1)
    else:
        scheduler = schedulers.CosineAnnealingLR(optimizer, len(batches))
    criterion = F.cross_entropy if labels.shape[1] > 1 else F.binary_cross_entropy_with_logits
    losses, steps = [], []
    for batch in batches:
        start = time.process_time()
        loss = criterion(model(features[batch]), labels[batch])
        optimizer.zero_grad(set_to_none=True)
        loss.backward()
        optimizer.step()
        losses.append(loss.item())
        scheduler.step(losses[-1] if plateau else None)
        steps.append(time.process_time() - start)
    return losses, steps


def main(folder):
    torch.set_num_threads(1)
    contest = json.loads((folder / "contest.json").read_text())
    name, shape = contest["name"], contest["input"]
    network = {"paper": Paper, "grounded": Grounded, "relational": Relational, **RAVEN_MODELS}[name]
    weights = Weights(folder, contest["shapes"], contest["masks"])
    # The training images come first, then the validation images.
    images = torch.from_numpy(np.fromfile(folder / "inputs", np.float32)).view(shape)
    labels = torch.from_numpy(np.fromfile(folder / "labels", np.uint8)).view(shape[0], -1).float()
    features = network.stem(images, contest)

    @torch.no_grad()
    def logits_of(model):
        return model.eval()(features[: contest["compared"]]).flatten().tolist()

    logits = logits_of(network(weights, contest))
    start = time.perf_counter()
    for _ in range(contest["models"]):
        model = network(weights, contest)
        losses, steps = train(model, features, labels, contest)
        model.eval()
        with torch.no_grad():
            for batch in features.split(INFERENCE_BATCH.get(name, 32)):
                model(batch)
    seconds = time.perf_counter() - start
    # On Linux, ru_maxrss starts from that of the parent process.
    status = Path("/proc/self/status")
    peak = status.exists() and re.search(r"VmHWM:\s*(\d+)", status.read_text())
    memory = (int(peak[1]) if peak else resource.getrusage(resource.RUSAGE_SELF).ru_maxrss) * 1024
    results = {"logits": logits, "trainedLogits": logits_of(model), "losses": losses}
    print(json.dumps({**results, "steps": steps, "seconds": seconds, "memory": memory}))


main(Path(sys.argv[1]))

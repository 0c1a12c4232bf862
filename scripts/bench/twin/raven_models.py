"""The five networks of the RAVEN benchmark, from PyTorch's own layers.

Each takes a row of 16 panels for each puzzle. Dropout's masks are given, so that they are gssnn's.
"""

import torch
import torch.nn.functional as F
from torch import nn

TREES = [
    "Scene Singleton Grid Center_Single",
    "Scene Singleton Grid Distribute_Four",
    "Scene Singleton Grid Distribute_Five",
    "Scene Singleton Grid Distribute_Nine",
    "Scene Left_Right Left Left_Center_Single Right Right_Center_Single",
    "Scene Up_Down Up Up_Center_Single Down Down_Center_Single",
    "Scene Out_In Out Out_Center_Single In In_Center_Single",
    "Scene Out_In Out Out_Center_Single In In_Distribute_Four",
]


class BatchNorm(nn.BatchNorm2d):
    """Its running statistics are a plain average for the first ten batches."""

    def forward(self, x):
        self.momentum = max(0.1, 1 / (self.num_batches_tracked.item() + 1))
        return super().forward(x)


def normalised(w, name, side, stride, padding):
    gain, bias = (w.named[f"{name}.batchNorm.{part}"] for part in ("gain", "bias"))
    convolution = w.convolution(name, side, stride=stride, padding=padding)
    return nn.Sequential(convolution, w.fill(BatchNorm(len(gain)), gain, bias))


def stack(w, padding):
    layers = (normalised(w, f"convolution{i}", 3, 2, padding) for i in range(4))
    return nn.Sequential(*(part for layer in layers for part in (layer, nn.ReLU(inplace=True))))


def perceptron(w, name, depth):
    parts = [part for i in range(depth) for part in (w.linear(f"{name}.{i}"), nn.ReLU(inplace=True))]
    return nn.Sequential(*parts[:-1])


class Network(nn.Module):
    def __init__(self, contest):
        super().__init__()
        self.side = contest["settings"]["data"]["size"]

    @staticmethod
    def stem(rows, contest):
        """White is zero."""
        rows = rows.flatten(1)
        rows[:, : 16 * contest["settings"]["data"]["size"] ** 2] -= 255
        return rows

    def maps(self, rows, channels):
        return rows.reshape(-1, channels, self.side, self.side)


class Head(nn.Module):
    def __init__(self, w):
        super().__init__()
        self.hidden, self.scores, self.masks = w.linear("hidden"), w.linear("scores"), iter(w.masks)

    def forward(self, x):
        x = self.hidden(x).relu()
        if self.training:
            x = x * next(self.masks).view(-1, 512)[: len(x)]
        return self.scores(x)


class Cnn(Network):
    def __init__(self, w, contest):
        super().__init__(contest)
        self.stack, self.head = stack(w, 0), Head(w)

    def forward(self, x):
        return self.head(self.stack(self.maps(x, 16)).permute(0, 2, 3, 1).flatten(1))


class Lstm(Network):
    def __init__(self, w, contest):
        super().__init__(contest)
        self.stack, self.scores = stack(w, 0), w.linear("scores")
        self.lstm = nn.LSTM(len(w.named["input.weight"]), 96, batch_first=True)
        self.lstm.load_state_dict(
            {
                f"{part}_{theirs}_l0": w.named[f"{ours}.{part}"].t()
                for part in ("weight", "bias")
                for ours, theirs in (("input", "ih"), ("recurrent", "hh"))
            }
        )

    def forward(self, x):
        panels = self.stack(self.maps(x, 1)).permute(0, 2, 3, 1).reshape(len(x), 16, -1)
        return self.scores(self.lstm(panels)[0][:, -1])


class Block(nn.Module):
    def __init__(self, w, name, stride):
        super().__init__()
        self.first = normalised(w, f"{name}.first", 3, stride, 1)
        self.second = normalised(w, f"{name}.second", 3, 1, 1)
        self.shortcut = normalised(w, f"{name}.shortcut", 1, 2, 0) if stride > 1 else nn.Identity()

    def forward(self, x):
        return (self.second(self.first(x).relu_()) + self.shortcut(x)).relu_()


class ResNet(Network):
    def __init__(self, w, contest):
        super().__init__(contest)
        self.features = nn.Sequential(
            normalised(w, "entry", 7, 2, 3),
            nn.ReLU(inplace=True),
            nn.MaxPool2d(3, 2, 1),
            *(Block(w, f"block{i}", stride) for i, stride in enumerate((1, 1, 2, 1, 2, 1, 2, 1))),
            nn.AdaptiveAvgPool2d(1),
            nn.Flatten(),
        )
        self.head = Head(w)

    def forward(self, x):
        return self.head(self.features(self.maps(x, 16)))


class ResNetDrt(ResNet):
    """A row ends with a flag for each of the trees."""

    def __init__(self, w, contest):
        super().__init__(w, contest)
        words = list(dict.fromkeys(" ".join(TREES).split()))
        trees = [[words.index(word) for word in tree.split()] for tree in TREES]
        self.forked = torch.tensor([[len(tree) == 6] for tree in trees])
        self.trees = torch.tensor([(tree + [0, 0])[:6] for tree in trees])
        self.embeddings = nn.Embedding.from_pretrained(w.named["embeddings"].clone(), freeze=False)
        self.names, self.leaf, self.middle, self.merge, self.root = (
            w.linear(name) for name in ("names", "leaf", "middle", "merge", "root")
        )

    def forward(self, x):
        features = self.features(self.maps(x[:, : -len(TREES)], 16))
        layouts = x[:, -len(TREES) :].argmax(1)
        names = self.names(self.embeddings(self.trees[layouts]))

        def stage(layer, node, below):
            return layer(torch.cat([names[:, node], below], 1)).relu()

        first, second = (stage(self.middle, i, stage(self.leaf, i + 1, features)) for i in (2, 4))
        merged = stage(self.merge, 1, first + second * self.forked[layouts])
        return self.head(features + stage(self.root, 0, merged))


class Residual(nn.Sequential):
    def __init__(self, w, name):
        halves = [(w.norm(f"{name}.{i}.norm"), nn.ReLU(), w.linear(f"{name}.{i}")) for i in (0, 1)]
        super().__init__(*halves[0], *halves[1])

    def forward(self, x):
        return x + super().forward(x)


class Scl(Network):
    def __init__(self, w, contest):
        super().__init__(contest)
        self.stack, self.objects = stack(w, 1), w.linear("objects")
        self.attribute = nn.Sequential(perceptron(w, "attribute", 2), Residual(w, "group"))
        self.panel, self.score = Residual(w, "panel"), perceptron(w, "score", 2)
        self.relations = nn.ModuleList(perceptron(w, f"relation{i}", 3) for i in range(5))

    def forward(self, x):
        objects = self.objects(self.stack(self.maps(x, 1)).flatten(2))
        groups = objects.transpose(1, 2).reshape(-1, 10, 256)
        panels = self.panel(self.attribute(groups).view(-1, 16, 80))
        context = panels[:, None, :8].expand(-1, 8, -1, -1)
        nines = torch.cat([context, panels[:, 8:, None]], 2).transpose(2, 3).reshape(-1, 9)
        fits = torch.cat([relation(nines) for relation in self.relations], 1).softmax(1)
        return self.score(fits.view(-1, 400)).view(-1, 8)


RAVEN_MODELS = {"cnn": Cnn, "lstm": Lstm, "resnet": ResNet, "resnet-drt": ResNetDrt, "scl": Scl}

"""scikit-learn on points with a class in the last column: neighbours.py knn|tsne FILE."""

import sys

import numpy as np
from sklearn.manifold import TSNE
from sklearn.model_selection import cross_val_predict
from sklearn.neighbors import KNeighborsClassifier
from timing import report

table = np.loadtxt(sys.argv[2], delimiter=",")
points, classes = table[:, :-1], table[:, -1]


def knn_accuracy() -> float:
    classifier = KNeighborsClassifier(n_neighbors=100)  # n_jobs only slows it at these sizes
    return np.mean(cross_val_predict(classifier, points, classes, cv=10) == classes)


def tsne_divergence() -> float:
    return TSNE(perplexity=30, random_state=1, n_jobs=-1).fit(points).kl_divergence_


if sys.argv[1] == "knn":
    report(knn_accuracy, repeats=5)
else:
    report(tsne_divergence, repeats=1)

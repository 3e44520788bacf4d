// Package classify describes paths by a few measures and asks which model's
// agents a subject's paths resemble: by Mahalanobis distance, by a
// nearest-neighbour classifier, by distance through the maze, and on a t-SNE map.
//
// MeasurePath, Whiten, KNN and TSNE work on any paths or points. MeasureOn,
// Summarise, PathDistances, Compare and Embed apply them to the rows of a
// study's tables, on grids and graphs alike.
package classify

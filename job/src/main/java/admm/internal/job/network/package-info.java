/** Reads networks from edge lists, GraphML, GML, DOT, Matrix Market and coordinates. Internal: not part of the public API. */
@NullMarked
package admm.internal.job.network;

import org.jspecify.annotations.NullMarked;

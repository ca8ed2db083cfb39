/** Asking all agents or all nodes something, and going on with their answers. */
@NullMarked
package admm.internal.coordinator.request;

import org.jspecify.annotations.NullMarked;

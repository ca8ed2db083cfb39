/** Watches a run from its events and records: the report, the live page, metrics and diagnosis. Nothing here feeds back into the solve. */
@NullMarked
package admm.internal.monitor;

import org.jspecify.annotations.NullMarked;

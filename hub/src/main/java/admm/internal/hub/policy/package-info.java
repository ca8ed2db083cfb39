/** A site's rules for a job. They see its rows, and their refusals tell no count and no value. */
@NullMarked
package admm.internal.hub.policy;

import org.jspecify.annotations.NullMarked;

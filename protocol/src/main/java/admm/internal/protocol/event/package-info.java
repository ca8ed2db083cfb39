/** What a run tells those who log, record or show it. */
@NullMarked
package admm.internal.protocol.event;

import org.jspecify.annotations.NullMarked;

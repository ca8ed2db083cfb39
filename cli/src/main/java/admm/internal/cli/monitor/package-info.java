/** The command line's side of monitoring: its options, the progress bar, JSON logs and {@code admm report}. */
@NullMarked
package admm.internal.cli.monitor;

import org.jspecify.annotations.NullMarked;

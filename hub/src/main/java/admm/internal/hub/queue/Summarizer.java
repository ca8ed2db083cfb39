package admm.internal.hub.queue;

import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunState;

/** Words the result of a run for a terminal. Empty if it has none. */
public interface Summarizer {
    String summarize(RunState state, RunEvent.Finished finished);
}

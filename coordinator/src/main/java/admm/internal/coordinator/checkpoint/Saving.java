package admm.internal.coordinator.checkpoint;

import admm.internal.coordinator.request.Pending;

/** When and how the loop of a run is saved. */
public interface Saving {
    /** For a short run that is begun again after a failure. */
    Saving NEVER = new Saving() {
        @Override
        public void startClock() {}

        @Override
        public boolean isDue() {
            return false;
        }

        @Override
        public Pending<Boolean> save(ControllerState state) {
            return Pending.of(false);
        }
    };

    /** The interval counts from now. */
    void startClock();

    boolean isDue();

    /** Gives whether the checkpoint was committed. */
    Pending<Boolean> save(ControllerState state);
}

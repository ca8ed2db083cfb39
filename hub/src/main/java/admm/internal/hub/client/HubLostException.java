package admm.internal.hub.client;

import admm.internal.protocol.Ending;

/** An analyst has stopped waiting for the hub. Whatever the hub had accepted goes on. */
public final class HubLostException extends RuntimeException {
    private final Ending.Cause reason;

    HubLostException(Ending.Cause reason, String message) {
        super(message);
        this.reason = reason;
    }

    public HubLostException withAdvice(String advice) {
        return new HubLostException(reason, getMessage() + "\n" + advice);
    }

    public Ending ending() {
        return new Ending(reason, String.valueOf(getMessage()));
    }
}

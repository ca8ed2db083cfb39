package admm.internal.hub.service;

import java.util.concurrent.CompletableFuture;

/** A hub or a site that is at work. Closing it leaves its unfinished jobs for the next start. */
public interface Service extends AutoCloseable {
    /** Completes if it can work no more, as after Java has run out of memory. */
    CompletableFuture<?> whenBroken();

    @Override
    void close();
}

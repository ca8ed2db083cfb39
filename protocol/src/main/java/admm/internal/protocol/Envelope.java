package admm.internal.protocol;

/** A message on its way, with its recipient as {@link Outbox} counts it. */
public record Envelope(int recipient, Message message) {}

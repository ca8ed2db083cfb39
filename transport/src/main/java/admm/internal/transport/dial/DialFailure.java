package admm.internal.transport.dial;

/**
 * Why a call did not get through.
 *
 * @param message whole sentences, with advice
 * @param refused whether someone must change a certificate, a list or a setting first
 */
public record DialFailure(String message, boolean refused) {}

package admm.internal.hub.message;

/** The hub cannot work with the caller at all, which has another role or version. */
public record Dismissed(String message) implements ToSite, ToAnalyst {}

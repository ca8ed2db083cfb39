package admm.internal.hub.message;

import org.slf4j.event.Level;

public record LogLine(Level level, String text) {}

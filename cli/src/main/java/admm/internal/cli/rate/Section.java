package admm.internal.cli.rate;

import admm.internal.engine.records.Json;

/**
 * One part of the command's answer, for scripts and for people.
 *
 * @param key its place in the JSON document
 * @param text empty where there is nothing to say
 */
record Section(String key, Json json, String text) {}

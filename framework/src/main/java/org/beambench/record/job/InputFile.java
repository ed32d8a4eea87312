package org.beambench.record.job;

/**
 * A user's file, as runs record it: by content, without its folder.
 *
 * @param name its name, for people
 * @param sha256 the hash of its bytes
 */
public record InputFile(String name, String sha256) {}

package io.registor.host.internal;

/**
 * A name to follow: a local path, which must be absolute, or one inside the drive.
 *
 * @param rotates false if only the file that has the name now is wanted
 * @param stopIsFinal whether no later file is wanted once the search of one has stopped early
 */
@SuppressWarnings("ArrayRecordComponent") // Names are never compared.
public record Followed<T>(byte[] path, boolean rotates, boolean stopIsFinal, T tag) {}

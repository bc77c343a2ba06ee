package io.registor.host.internal;

/**
 * A name to follow: a local path, which must be absolute, or one inside the drive.
 *
 * @param rotates false if its file is to be searched once, as it is now
 */
@SuppressWarnings("ArrayRecordComponent") // Names are never compared.
public record Followed<T>(byte[] path, boolean rotates, T tag) {}

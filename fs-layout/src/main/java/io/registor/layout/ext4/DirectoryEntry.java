package io.registor.layout.ext4;

/** A name in a directory. It has no slash and no NUL. */
@SuppressWarnings("ArrayRecordComponent") // Entries are never compared whole.
public record DirectoryEntry(byte[] name, long inodeNumber) {}

package org.poolsweep.store.folder;

/** Tells URIs from plain paths, without loading Hadoop. */
public final class Location {
  private Location() {}

  /** A colon elsewhere, as in {@code 2026-12-21T02:30}, is part of a name. */
  public static boolean isUri(String location) {
    return location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }
}

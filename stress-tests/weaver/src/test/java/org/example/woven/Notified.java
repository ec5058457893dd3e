package org.example.woven;

/** A class of its own, whose bias no other test revokes in bulk. */
public final class Notified {}

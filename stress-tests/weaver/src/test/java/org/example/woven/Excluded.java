package org.example.woven;

public class Excluded extends Box {
    private static final long serialVersionUID = 1;
}

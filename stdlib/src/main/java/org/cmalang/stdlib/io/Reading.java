package org.cmalang.stdlib.io;

/** A layout that was recognised in a sheet, ready to be read. */
interface Reading {
    Layout layout();

    void readInto(Intake intake);
}

package org.cmalang.stdlib.io.settings.internal;

import java.util.List;

/** Writes a setting as the caller would: a Java program calls a method, and a script gives an option. */
@FunctionalInterface
public interface SettingNames {
    /** Without values, the setting is only named. */
    String write(Setting setting, List<String> values);
}

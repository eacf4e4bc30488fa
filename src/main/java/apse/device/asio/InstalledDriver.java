package apse.device.asio;

import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.Win32Exception;
import com.sun.jna.platform.win32.WinReg;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** An ASIO driver as the registry lists it, whether or not its interface is plugged in. */
record InstalledDriver(String name, String classId) {
    private static final String DRIVERS = "SOFTWARE\\ASIO";
    private static final Pattern CLASS_ID = Pattern.compile("\\{\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}}");

    /** These play through any sound card, and are only ever installed in order to be used. */
    private static final Pattern UNIVERSAL = Pattern.compile("asio4all|flexasio|wineasio");

    /** These come with the computer, and lead to its own microphone and speakers. */
    private static final Pattern BUILT_IN = Pattern.compile("realtek");

    /** These come with other programs, and lead to those or to Windows' own sound. Some crash whoever loads them. */
    private static final Pattern WRAPPER = Pattern.compile("jackrouter|directx|asio multimedia|premiere|adobe|rearoute"
            + "|voicemeeter|vb-matrix|asio link|fl studio|low latency|steinberg built-in");

    private static final Set<String> COMMON_WORDS =
            Set.of("asio", "audio", "usb", "driver", "device", "sound", "generic", "low", "latency", "studio", "for");

    /** How likely a driver is to be the one that a player means, the likeliest first. */
    enum Rank {
        OF_A_CONNECTED_INTERFACE,
        /** Its interface may be there under quite another name, as a Babyface is for the Fireface driver. */
        OF_SOME_INTERFACE,
        UNIVERSAL,
        BUILT_IN,
        /** Opened only by name. */
        WRAPPER
    }

    /** The likeliest first, and among equals the one whose name says most about these sound devices. */
    static List<InstalledDriver> ranked(List<InstalledDriver> drivers, List<String> devices) {
        return drivers.stream()
                .sorted(Comparator.<InstalledDriver, Rank>comparing(driver -> driver.rank(devices))
                        .thenComparing(driver -> -driver.wordsInCommon(devices)))
                .toList();
    }

    static List<InstalledDriver> all() {
        try {
            return Arrays.stream(Advapi32Util.registryGetKeys(WinReg.HKEY_LOCAL_MACHINE, DRIVERS))
                    .flatMap(name -> read(name).stream())
                    .toList();
        } catch (Win32Exception none) {
            return List.of();
        }
    }

    private static Optional<InstalledDriver> read(String name) {
        try {
            Object id = Advapi32Util.registryGetValue(WinReg.HKEY_LOCAL_MACHINE, DRIVERS + "\\" + name, "CLSID");
            return Optional.of(String.valueOf(id).strip())
                    .filter(CLASS_ID.asMatchPredicate())
                    .map(valid -> new InstalledDriver(name, valid));
        } catch (Win32Exception leftByAnUninstaller) {
            return Optional.empty();
        }
    }

    /** By its name alone. To ask the driver would mean running it. */
    Rank rank(List<String> devices) {
        String plain = name.toLowerCase(Locale.ROOT);
        if (WRAPPER.matcher(plain).find()) {
            return Rank.WRAPPER;
        }
        if (UNIVERSAL.matcher(plain).find()) {
            return Rank.UNIVERSAL;
        }
        if (BUILT_IN.matcher(plain).find()) {
            return Rank.BUILT_IN;
        }
        return wordsInCommon(devices) > 0 ? Rank.OF_A_CONNECTED_INTERFACE : Rank.OF_SOME_INTERFACE;
    }

    /** Whether it is worth offering, with these sound devices plugged in. */
    boolean seemsToDrive(List<String> devices) {
        return rank(devices) == Rank.UNIVERSAL || (rank(devices) != Rank.WRAPPER && wordsInCommon(devices) > 0);
    }

    /** With the device that fits best. A word such as "USB" counts only beside the maker's or the model's name. */
    private int wordsInCommon(List<String> devices) {
        int most = 0;
        for (String device : devices) {
            List<String> shared = Pattern.compile("[^\\p{L}]+")
                    .splitAsStream(name.toLowerCase(Locale.ROOT))
                    .filter(word ->
                            word.length() > 2 && device.toLowerCase(Locale.ROOT).contains(word))
                    .toList();
            most = COMMON_WORDS.containsAll(shared) ? most : Math.max(most, shared.size());
        }
        return most;
    }

    /** How a message about it begins. */
    String label() {
        return "The ASIO driver \"" + name + "\"";
    }
}

package apse.ui;

/** What the middle of the window can show. */
enum View {
    PLAY("Play", "The response and its controls"),
    COMPARE("Compare", "Two responses or two engines side by side"),
    CAPTURE("Capture", "Make a response of your own, and manage your captures and recordings"),
    SHOWDOWN("Showdown", "Measure the four engines on this machine"),
    SET_LIST("Set list", "Tidy your presets, and put them in order for a concert");

    final String title;
    final String help;

    View(String title, String help) {
        this.title = title;
        this.help = help;
    }
}

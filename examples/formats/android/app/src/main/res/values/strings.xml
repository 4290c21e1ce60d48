<?xml version="1.0" encoding="utf-8"?>
<resources xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2">
    <string name="app_name" translatable="false">Sprout</string>
    <string name="title">Your plants</string>
    <!-- A reminder in the notification bar -->
    <string name="reminder">It\'s time to water <xliff:g id="plant">%1$s</xliff:g>.</string>
    <string name="warning">Keep it <b>out of the sun</b>.</string>
    <plurals name="days_left">
        <item quantity="one">%d day left</item>
        <item quantity="other">%d days left</item>
    </plurals>
    <string-array name="rooms">
        <item>Kitchen</item>
        <item>Garden</item>
    </string-array>
</resources>

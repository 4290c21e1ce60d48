<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es">
<context>
    <name>LoanWindow</name>
    <message>
        <location filename="../loanwindow.cpp" line="14"/>
        <source>Welcome back, %1!</source>
        <translation>¡Hola de nuevo, %1!</translation>
    </message>
    <message>
        <location filename="../loanwindow.cpp" line="21"/>
        <source>&amp;Renew this loan</source>
        <translation type="unfinished"></translation>
    </message>
    <message numerus="yes">
        <location filename="../loanwindow.cpp" line="35"/>
        <source>You have %n book(s)</source>
        <translation type="unfinished">
            <numerusform></numerusform>
            <numerusform></numerusform>
        </translation>
    </message>
</context>
</TS>

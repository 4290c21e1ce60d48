<?xml version="1.0" encoding="utf-8" ?>
<localizationDictionary culture="en">
  <texts>
    <text name="Welcome" value="Welcome back, {0}!" />
    <text name="Renew" value="Renew this loan" />
  </texts>
</localizationDictionary>

<?xml version="1.0" encoding="utf-8" ?>
<localizationDictionary culture="es">
  <texts>
    <text name="Welcome" value="¡Hola de nuevo, {0}!" />
  </texts>
</localizationDictionary>

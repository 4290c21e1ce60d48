<?xml version="1.0" encoding="utf-8"?>
<sitecore>
  <phrase key="Sign in">
    <es-ES>Iniciar sesión</es-ES>
  </phrase>
  <phrase key="Forgot your password?">
    <es-ES></es-ES>
  </phrase>
  <phrase key="Try again in {0} minutes.">
    <es-ES></es-ES>
  </phrase>
</sitecore>

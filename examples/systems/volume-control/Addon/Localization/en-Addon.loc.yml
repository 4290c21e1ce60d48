$LanguageName: English (US/CA)
Actions:
  Louder: Turn the volume up
  Quieter: Turn the volume down

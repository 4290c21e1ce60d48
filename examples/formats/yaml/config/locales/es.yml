es:
  buttons:
    save: Guardar
  booking:
    title: Reserva una mesa # shown in the tab too

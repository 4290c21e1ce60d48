const es = {
  welcome: "¡Hola de nuevo, {{name}}!",
};

export default es;

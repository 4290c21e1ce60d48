const en = {
  welcome: "Welcome back, {{name}}!",
  loans: {
    renew: "Renew this loan",
    book_one: "{{count}} book",
    book_other: "{{count}} books",
  },
};

export default en;

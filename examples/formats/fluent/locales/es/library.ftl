-brand = Open Shelf

welcome = ¡Bienvenido a { -brand }, { $name }!

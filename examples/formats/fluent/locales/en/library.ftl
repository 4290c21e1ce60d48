-brand = Open Shelf

# The heading of the start page
welcome = Welcome to { -brand }, { $name }!
loans =
    { $count ->
        [0] You have no books
        [one] You have one book
       *[other] You have { $count } books
    }
renew =
    .label = Renew this loan
    .accesskey = R

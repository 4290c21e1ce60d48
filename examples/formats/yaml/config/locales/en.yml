en:
  buttons: &buttons
    save: Save
    cancel: Cancel
  booking:
    <<: *buttons
    # The heading of the page
    title: Book a table
    guests:
      one: "%{count} guest"
      other: "%{count} guests"
    terms: |
      We hold your table for fifteen minutes.
      Please call us if you are late.
  date:
    formats:
      short: "%b %d"

<?php

return [
    // The heading of the start page
    'welcome' => 'Welcome back, :name!',
    'loans' => [
        'count' => '{0} You have no books|{1} You have one book|[2,*] You have :count books',
        'renew' => 'Renew this loan',
        'late'  => 'This book\'s loan ended on :date.',
    ],
];

<?php

return [
    'welcome' => '¡Hola de nuevo, :name!',
];

if(typeof document=="object")document.currentScript.importer=function(specifier){return import(specifier)};

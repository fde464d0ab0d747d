/** What dictionaries share with other packages. No part of the API. */
package soomp.dictionary.internal;

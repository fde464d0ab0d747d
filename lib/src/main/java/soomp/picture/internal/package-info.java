/** What the patches of a picture and its restoration share. No part of the API. */
package soomp.picture.internal;

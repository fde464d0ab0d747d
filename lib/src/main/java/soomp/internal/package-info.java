/** What soomp's own packages share. It is no part of the API, and may change in any release. */
package soomp.internal;

/** The working memory of the fast pursuits, and their checked input. No part of the API. */
package soomp.pursuit.internal;
